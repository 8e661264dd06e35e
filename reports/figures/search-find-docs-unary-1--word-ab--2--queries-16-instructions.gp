set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-find-docs-unary-1--word-ab--2--queries-16-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching on find(docs(unary,1),word(ab),2)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [6.826667e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [8.626250e+02:2.538656e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03)
$s0 << END
1024 1293.94 1293.94 1293.94
2048 1421.31 1421.31 1421.31
4096 1505.69 1505.69 1505.69
8192 1550.31 1550.31 1550.31
16384 1601.81 1601.81 1601.81
32768 1648.81 1648.81 1648.81
65536 1692.44 1692.44 1692.44
END
$g0 << END
1024 1144.15 1144.15 1144.15
2048 1258.57 1258.57 1258.57
4096 1372.98 1372.98 1372.98
8192 1487.4 1487.4 1487.4
16384 1601.81 1601.81 1601.81
32768 1716.23 1716.23 1716.23
65536 1830.64 1830.64 1830.64
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s0 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'intervals, claimed O(log n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#cc79a7' notitle
