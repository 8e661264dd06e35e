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
set xrange [1.333333e+00:9.600000e+01]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01)
set logscale y
set yrange [4.882685e+06:6.920004e+07]
set ytics ('1e+06' 1.000000e+06, '2e+06' 2.000000e+06, '5e+06' 5.000000e+06, '1e+07' 1.000000e+07, '2e+07' 2.000000e+07, '5e+07' 5.000000e+07, '1e+08' 1.000000e+08)
$s0 << END
2 7.32403e+06 7.32403e+06 7.32403e+06
4 8.35568e+06 8.35568e+06 8.35568e+06
8 1.11506e+07 1.11506e+07 1.11506e+07
16 1.63202e+07 1.63202e+07 1.63202e+07
32 2.63625e+07 2.63625e+07 2.63625e+07
64 4.61334e+07 4.61334e+07 4.61334e+07
END
$g0 << END
2 1.64766e+06 1.64766e+06 1.64766e+06
4 3.29532e+06 3.29532e+06 3.29532e+06
8 6.59064e+06 6.59064e+06 6.59064e+06
16 1.31813e+07 1.31813e+07 1.31813e+07
32 2.63625e+07 2.63625e+07 2.63625e+07
64 5.27251e+07 5.27251e+07 5.27251e+07
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'jumps, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
