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
set yrange [1.307643e+07:6.579008e+07]
set ytics ('1e+07' 1.000000e+07, '2e+07' 2.000000e+07, '5e+07' 5.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
16 1.96146e+07 1.96146e+07 1.96146e+07
32 1.98141e+07 1.98141e+07 1.98141e+07
64 4.38601e+07 4.38601e+07 4.38601e+07
128 4.38193e+07 4.38193e+07 4.38193e+07
256 4.37462e+07 4.37462e+07 4.37462e+07
512 4.3579e+07 4.3579e+07 4.3579e+07
1024 4.32719e+07 4.32719e+07 4.32719e+07
2048 4.26097e+07 4.26097e+07 4.26097e+07
4096 4.13753e+07 4.13753e+07 4.13753e+07
8192 3.87454e+07 3.87454e+07 3.87454e+07
16384 3.38285e+07 3.38285e+07 3.38285e+07
END
$g0 << END
16 4.26097e+07 4.26097e+07 4.26097e+07
32 4.26097e+07 4.26097e+07 4.26097e+07
64 4.26097e+07 4.26097e+07 4.26097e+07
128 4.26097e+07 4.26097e+07 4.26097e+07
256 4.26097e+07 4.26097e+07 4.26097e+07
512 4.26097e+07 4.26097e+07 4.26097e+07
1024 4.26097e+07 4.26097e+07 4.26097e+07
2048 4.26097e+07 4.26097e+07 4.26097e+07
4096 4.26097e+07 4.26097e+07 4.26097e+07
8192 4.26097e+07 4.26097e+07 4.26097e+07
16384 4.26097e+07 4.26097e+07 4.26097e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
