set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-unary-queries-16-pattern-4k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching on one repeated symbol (queries=16:pattern=4K)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [5.461333e+03:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [6.654950e+04:2.368444e+05]
set ytics ('10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04, '100000' 1.000000e+05, '200000' 2.000000e+05, '500000' 5.000000e+05)
$s0 << END
8192 99824.2 99824.2 99824.2
16384 108120 108120 108120
32768 116416 116416 116416
65536 124712 124712 124712
131072 133008 133008 133008
262144 141304 141304 141304
524288 149600 149600 149600
1048576 157896 157896 157896
END
$g0 << END
8192 102053 102053 102053
16384 109903 109903 109903
32768 117754 117754 117754
65536 125604 125604 125604
131072 133454 133454 133454
262144 141304 141304 141304
524288 149154 149154 149154
1048576 157005 157005 157005
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary, claimed O(log n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
