set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'mismatches-unary-queries-4-k-2-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching with mismatches on one repeated symbol' . "\n" . ' (queries=4:k=2)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [6.465083e+04:1.110315e+08]
set ytics ('10000' 1.000000e+04, '100000' 1.000000e+05, '1e+06' 1.000000e+06, '1e+07' 1.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
256 96976.2 96976.2 96976.2
512 190880 190880 190880
1024 363685 363685 363685
2048 703238 703238 703238
4096 1.38557e+06 1.38557e+06 1.38557e+06
8192 2.74996e+06 2.74996e+06 2.74996e+06
16384 5.47826e+06 5.47826e+06 5.47826e+06
32768 1.09351e+07 1.09351e+07 1.09351e+07
65536 2.18484e+07 2.18484e+07 2.18484e+07
131072 3.70211e+07 3.70211e+07 3.70211e+07
262144 7.4021e+07 7.4021e+07 7.4021e+07
END
$g0 << END
256 85430.6 85430.6 85430.6
512 170861 170861 170861
1024 341722 341722 341722
2048 683445 683445 683445
4096 1.36689e+06 1.36689e+06 1.36689e+06
8192 2.73378e+06 2.73378e+06 2.73378e+06
16384 5.46756e+06 5.46756e+06 5.46756e+06
32768 1.09351e+07 1.09351e+07 1.09351e+07
65536 2.18702e+07 2.18702e+07 2.18702e+07
131072 4.37405e+07 4.37405e+07 4.37405e+07
262144 8.7481e+07 8.7481e+07 8.7481e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s0 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'filter, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#0072b2' notitle
