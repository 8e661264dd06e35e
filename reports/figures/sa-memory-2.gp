set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 4.19 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [9.104226e-01:1.461797e+01]
set xtics ('0.1' 1.000000e-01, '0.2' 2.000000e-01, '0.5' 5.000000e-01, '1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01)
set logscale y
set yrange [4.060522e+01:1.094179e+04]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04)
set label 'divsufsort' at 6.644531e+00, 6.090782e+01 left offset 0.9, 0 font ',13' front
set label 'farach-disk' at 2.002930e+00, 7.294526e+03 left offset 0.9, 0 font ',13' front
$s0 << END
6.64453125 60.9078 60.9078 60.9078
END
$s1 << END
2.002929688 7294.53 7294.53 7294.53
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with points pt 2 ps 1 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk'
