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
set yrange [5.806717e+04:9.766049e+07]
set ytics ('10000' 1.000000e+04, '100000' 1.000000e+05, '1e+06' 1.000000e+06, '1e+07' 1.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
256 87100.8 87100.8 87100.8
512 171455 171455 171455
1024 327743 327743 327743
2048 632418 632418 632418
4096 1.24519e+06 1.24519e+06 1.24519e+06
8192 2.47023e+06 2.47023e+06 2.47023e+06
16384 4.92e+06 4.92e+06 4.92e+06
32768 9.81975e+06 9.81975e+06 9.81975e+06
65536 1.96188e+07 1.96188e+07 1.96188e+07
131072 3.25634e+07 3.25634e+07 3.25634e+07
262144 6.5107e+07 6.5107e+07 6.5107e+07
END
$g0 << END
256 76716.8 76716.8 76716.8
512 153434 153434 153434
1024 306867 306867 306867
2048 613734 613734 613734
4096 1.22747e+06 1.22747e+06 1.22747e+06
8192 2.45494e+06 2.45494e+06 2.45494e+06
16384 4.90987e+06 4.90987e+06 4.90987e+06
32768 9.81975e+06 9.81975e+06 9.81975e+06
65536 1.96395e+07 1.96395e+07 1.96395e+07
131072 3.9279e+07 3.9279e+07 3.9279e+07
262144 7.8558e+07 7.8558e+07 7.8558e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s0 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'filter, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#0072b2' notitle
