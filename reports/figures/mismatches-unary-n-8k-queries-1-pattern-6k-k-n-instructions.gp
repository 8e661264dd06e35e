set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'mismatches-unary-n-8k-queries-1-pattern-6k-k-n-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching with mismatches on one repeated symbol (n=8K:' . "\n" . 'queries=1:pattern=6K:k=N)'
set xlabel 'k'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [6.666667e-01:3.840000e+02]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02)
set logscale y
set yrange [4.509291e+06:2.646175e+08]
set ytics ('1e+06' 1.000000e+06, '2e+06' 2.000000e+06, '5e+06' 5.000000e+06, '1e+07' 1.000000e+07, '2e+07' 2.000000e+07, '5e+07' 5.000000e+07, '1e+08' 1.000000e+08, '2e+08' 2.000000e+08, '5e+08' 5.000000e+08)
$s0 << END
1 6.76394e+06 6.76394e+06 6.76394e+06
2 7.53564e+06 7.53564e+06 7.53564e+06
4 8.65178e+06 8.65178e+06 8.65178e+06
8 1.16149e+07 1.16149e+07 1.16149e+07
16 1.69807e+07 1.69807e+07 1.69807e+07
32 2.76812e+07 2.76812e+07 2.76812e+07
64 4.87725e+07 4.87725e+07 4.87725e+07
128 9.11698e+07 9.11698e+07 9.11698e+07
256 1.76412e+08 1.76412e+08 1.76412e+08
END
$g0 << END
1 762071 762071 762071
2 1.52414e+06 1.52414e+06 1.52414e+06
4 3.04828e+06 3.04828e+06 3.04828e+06
8 6.09657e+06 6.09657e+06 6.09657e+06
16 1.21931e+07 1.21931e+07 1.21931e+07
32 2.43863e+07 2.43863e+07 2.43863e+07
64 4.87725e+07 4.87725e+07 4.87725e+07
128 9.7545e+07 9.7545e+07 9.7545e+07
256 1.9509e+08 1.9509e+08 1.9509e+08
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
