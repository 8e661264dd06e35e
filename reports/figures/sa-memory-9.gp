set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-9.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on reads.fastq, 15 million symbols'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
unset key
set logscale x
set xrange [2.515565e+00:3.212192e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set logscale y
set yrange [1.084408e+01:3.749183e+01]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01)
set label 'keyed' at 5.534242e+00, 1.651122e+01 left offset 0.9, 0 font ',13' front
set label 'libsais' at 1.460087e+01, 2.335591e+01 left offset 0.9, 0 font ',13' front
$s0 << END
5.534242133 16.5112 16.2661 16.7097
END
$s1 << END
14.60087467 23.3559 22.9273 24.9946
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
