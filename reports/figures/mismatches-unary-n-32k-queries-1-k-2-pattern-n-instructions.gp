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
set xrange [8.533333e+01:3.072000e+03]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03)
set logscale y
set yrange [2.806934e+07:6.495092e+07]
set ytics ('1e+07' 1.000000e+07, '2e+07' 2.000000e+07, '5e+07' 5.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
128 4.33006e+07 4.33006e+07 4.33006e+07
256 4.32345e+07 4.32345e+07 4.32345e+07
512 4.307e+07 4.307e+07 4.307e+07
1024 4.27643e+07 4.27643e+07 4.27643e+07
2048 4.2104e+07 4.2104e+07 4.2104e+07
END
$g0 << END
128 4.27643e+07 4.27643e+07 4.27643e+07
256 4.27643e+07 4.27643e+07 4.27643e+07
512 4.27643e+07 4.27643e+07 4.27643e+07
1024 4.27643e+07 4.27643e+07 4.27643e+07
2048 4.27643e+07 4.27643e+07 4.27643e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
