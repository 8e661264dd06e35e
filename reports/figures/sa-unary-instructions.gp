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
set yrange [2.470135e+02:3.769403e+04]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04)
$s0 << END
256 1210.28 1210.28 1210.28
512 1145.86 1145.86 1145.86
1024 1103.12 1103.12 1103.12
2048 1048.43 1048.43 1048.43
4096 1047.08 1047.08 1047.08
8192 1046.99 1046.99 1046.99
16384 1033.05 1033.05 1033.05
END
$s1 << END
256 3603.68 3603.68 3603.68
512 3083.56 3083.56 3083.56
1024 2783.91 2783.91 2783.91
2048 2608.01 2608.01 2608.01
4096 2508.83 2508.83 2508.83
8192 2450.4 2450.4 2450.4
16384 2414.22 2414.22 2414.22
END
$s2 << END
256 404.785 404.785 404.785
512 391.049 391.049 391.049
1024 383.396 383.396 383.396
2048 378.674 378.674 378.674
4096 376.004 376.004 376.004
8192 374.466 374.466 374.466
16384 370.52 370.52 370.52
END
$s3 << END
256 817.18 817.18 817.18
512 1425.22 1425.22 1425.22
1024 2741.15 2741.15 2741.15
2048 5595.08 5595.08 5595.08
4096 11778 11778 11778
8192 25129.4 25129.4 25129.4
END
$s4 << END
256 547.449 547.449 547.449
512 661.881 661.881 661.881
1024 910.312 910.312 910.312
2048 1417.63 1417.63 1417.63
4096 2438.98 2438.98 2438.98
8192 4485.46 4485.46 4485.46
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s3 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#999933' notitle, $s4 using 1:2 with linespoints pt 4 ps 0.7 lw 2 dashtype 1 lc rgb '#999933' title 'insertion'
