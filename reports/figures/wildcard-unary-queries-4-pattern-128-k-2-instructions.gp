set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'wildcard-unary-queries-4-pattern-128-k-2-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching with wildcards on one repeated symbol' . "\n" . ' (queries=4:pattern=128:k=2)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [5.907117e+04:1.448044e+08]
set ytics ('10000' 1.000000e+04, '100000' 1.000000e+05, '1e+06' 1.000000e+06, '1e+07' 1.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
256 88606.8 88606.8 88606.8
512 203309 203309 203309
1024 419376 419376 419376
2048 847061 847061 847061
4096 1.70582e+06 1.70582e+06 1.70582e+06
8192 3.42248e+06 3.42248e+06 3.42248e+06
16384 6.85546e+06 6.85546e+06 6.85546e+06
32768 1.37215e+07 1.37215e+07 1.37215e+07
65536 2.74529e+07 2.74529e+07 2.74529e+07
131072 4.8264e+07 4.8264e+07 4.8264e+07
262144 9.65363e+07 9.65363e+07 9.65363e+07
END
$g0 << END
256 107199 107199 107199
512 214398 214398 214398
1024 428796 428796 428796
2048 857591 857591 857591
4096 1.71518e+06 1.71518e+06 1.71518e+06
8192 3.43037e+06 3.43037e+06 3.43037e+06
16384 6.86073e+06 6.86073e+06 6.86073e+06
32768 1.37215e+07 1.37215e+07 1.37215e+07
65536 2.74429e+07 2.74429e+07 2.74429e+07
131072 5.48858e+07 5.48858e+07 5.48858e+07
262144 1.09772e+08 1.09772e+08 1.09772e+08
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'auto, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#332288' notitle
