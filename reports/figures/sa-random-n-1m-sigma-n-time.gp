set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-random-n-1m-sigma-n-time.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on random input (n=1M:sigma=N)'
set xlabel 'sigma'
set ylabel 'ns per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [2.666667e+00:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '8' 8.0000000000e+00, '64' 6.4000000000e+01, '512' 5.1200000000e+02, '4K' 4.0960000000e+03, '32K' 3.2768000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [1.566228e+02:1.727288e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03)
$s0 << END
4 432.214 403.262 443.445
32 349.92 347.822 351.817
256 366.385 351.954 369.462
2048 355.409 343.352 363.385
16384 322.345 320.456 334.253
131072 357.017 356.284 375.501
1048576 368.987 366.679 370.48
END
$s1 << END
4 264.641 234.934 290.136
32 462.512 447.852 500.566
256 508.369 484.148 555.232
2048 313.716 294.397 322.396
16384 394.607 374.327 405.318
131072 620.234 602.931 623.31
1048576 364.124 349.502 384.637
END
$s2 << END
4 258.322 248.77 264.389
32 727.044 718.13 785.417
256 867.487 866.198 893.33
2048 1021.08 974.595 1130.09
16384 1054.05 1003.66 1151.53
131072 981.251 913.913 999.559
1048576 1066.35 1010.99 1100.09
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s1 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#661100' notitle, $s2 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#661100' title 'mccreight-balanced'
