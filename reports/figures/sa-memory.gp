set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on corpora, 200 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [9.388218e-02:1.107733e+01]
set xtics ('0.01' 1.000000e-02, '0.02' 2.000000e-02, '0.05' 5.000000e-02, '0.1' 1.000000e-01, '0.2' 2.000000e-01, '0.5' 5.000000e-01, '1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [4.964259e+01:9.280745e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
set label 'divsufsort' at 5.035151e+00, 7.446388e+01 left offset 0.9, 0 font ',13' front
set label 'dc3-disk' at 2.065408e-01, 6.187163e+02 left offset 0.9, 0 font ',13' front
$s0 << END
5.03515136 74.4639 74.4639 74.4639
END
$s1 << END
0.2065408 618.716 618.716 618.716
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s1 using 1:2 with points pt 1 ps 1 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk'
