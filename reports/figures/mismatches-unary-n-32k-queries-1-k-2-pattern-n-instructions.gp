set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'mismatches-unary-n-32k-queries-1-k-2-pattern-n-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching with mismatches on one repeated symbol (n=32K:' . "\n" . 'queries=1:k=2:pattern=N)'
set xlabel 'pattern'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.066667e+01:2.457600e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04)
set logscale y
set yrange [1.392994e+07:6.770688e+07]
set ytics ('1e+07' 1.000000e+07, '2e+07' 2.000000e+07, '5e+07' 5.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
16 2.08949e+07 2.08949e+07 2.08949e+07
32 2.10938e+07 2.10938e+07 2.10938e+07
64 4.51379e+07 4.51379e+07 4.51379e+07
128 4.50949e+07 4.50949e+07 4.50949e+07
256 4.50232e+07 4.50232e+07 4.50232e+07
512 4.48438e+07 4.48438e+07 4.48438e+07
1024 4.45133e+07 4.45133e+07 4.45133e+07
2048 4.38121e+07 4.38121e+07 4.38121e+07
4096 4.25036e+07 4.25036e+07 4.25036e+07
8192 3.97143e+07 3.97143e+07 3.97143e+07
16384 3.44867e+07 3.44867e+07 3.44867e+07
END
$g0 << END
16 4.38121e+07 4.38121e+07 4.38121e+07
32 4.38121e+07 4.38121e+07 4.38121e+07
64 4.38121e+07 4.38121e+07 4.38121e+07
128 4.38121e+07 4.38121e+07 4.38121e+07
256 4.38121e+07 4.38121e+07 4.38121e+07
512 4.38121e+07 4.38121e+07 4.38121e+07
1024 4.38121e+07 4.38121e+07 4.38121e+07
2048 4.38121e+07 4.38121e+07 4.38121e+07
4096 4.38121e+07 4.38121e+07 4.38121e+07
8192 4.38121e+07 4.38121e+07 4.38121e+07
16384 4.38121e+07 4.38121e+07 4.38121e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
