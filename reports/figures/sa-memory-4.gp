set encoding utf8
set terminal svg size 600,444 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-memory-4.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on 4 files, n up to 100 M'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [3.337463e+00:8.039762e+00]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01)
set logscale y
set yrange [1.133288e+01:1.025459e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
$s0 << END
5.015357623 65.2509 62.7403 68.364
END
$s1 << END
5.35984125 18.4695 16.9993 19.2854
END
$s2 << END
5.227828109 25.1471 24.6573 27.3048
END
$s3 << END
5.006193808 25.3488 24.1987 26.1157
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with points pt 6 ps 1 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s1 using 1:2 with points pt 15 ps 1 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s2 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s3 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
