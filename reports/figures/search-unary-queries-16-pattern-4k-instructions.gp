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
set yrange [6.653617e+04:2.368144e+05]
set ytics ('10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04, '100000' 1.000000e+05, '200000' 2.000000e+05, '500000' 5.000000e+05)
$s0 << END
8192 99804.2 99804.2 99804.2
16384 108100 108100 108100
32768 116396 116396 116396
65536 124692 124692 124692
131072 132988 132988 132988
262144 141284 141284 141284
524288 149580 149580 149580
1048576 157876 157876 157876
END
$g0 << END
8192 102039 102039 102039
16384 109888 109888 109888
32768 117737 117737 117737
65536 125586 125586 125586
131072 133435 133435 133435
262144 141284 141284 141284
524288 149133 149133 149133
1048576 156982 156982 156982
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary, claimed O(log n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
