set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-unary-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on unary'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [1.706667e+02:2.457600e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04)
set logscale y
set yrange [2.470119e+02:3.769402e+04]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04)
$s0 << END
256 1212.39 1212.39 1212.39
512 1143.47 1143.47 1143.47
1024 1103.67 1103.67 1103.67
2048 1049.61 1049.61 1049.61
4096 1046.93 1046.93 1046.93
8192 1046.73 1046.73 1046.73
16384 1032.92 1032.92 1032.92
END
$s1 << END
256 3617.48 3617.48 3617.48
512 3089.09 3089.09 3089.09
1024 2782.71 2782.71 2782.71
2048 2604.88 2604.88 2604.88
4096 2507.45 2507.45 2507.45
8192 2452.42 2452.42 2452.42
16384 2415.89 2415.89 2415.89
END
$s2 << END
256 405.219 405.219 405.219
512 391.426 391.426 391.426
1024 383.468 383.468 383.468
2048 378.73 378.73 378.73
4096 375.962 375.962 375.962
8192 374.493 374.493 374.493
16384 370.518 370.518 370.518
END
$s3 << END
256 816.566 816.566 816.566
512 1424.96 1424.96 1424.96
1024 2741.11 2741.11 2741.11
2048 5595.07 5595.07 5595.07
4096 11778 11778 11778
8192 25129.3 25129.3 25129.3
END
$s4 << END
256 548.184 548.184 548.184
512 662.408 662.408 662.408
1024 910.459 910.459 910.459
2048 1417.73 1417.73 1417.73
4096 2438.96 2438.96 2438.96
8192 4485.49 4485.49 4485.49
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s3 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#999933' notitle, $s4 using 1:2 with linespoints pt 4 ps 0.7 lw 2 dashtype 1 lc rgb '#999933' title 'insertion'
