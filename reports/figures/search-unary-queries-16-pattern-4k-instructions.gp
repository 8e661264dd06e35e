set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-unary-queries-16-pattern-4k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Searching on one repeated symbol (queries=16:pattern=4K)'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [5.461333e+03:7.864320e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [6.244458e+03:2.244922e+05]
set ytics ('1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04, '100000' 1.000000e+05, '200000' 2.000000e+05, '500000' 5.000000e+05)
$s0 << END
8192 9366.69 9366.69 9366.69
16384 9420.69 9420.69 9420.69
32768 9474.69 9474.69 9474.69
65536 9528.69 9528.69 9528.69
131072 9586.62 9586.62 9586.62
262144 9640.62 9640.62 9640.62
524288 9694.62 9694.62 9694.62
END
$s1 << END
8192 99885.4 99885.4 99885.4
16384 108181 108181 108181
32768 116477 116477 116477
65536 124773 124773 124773
131072 133069 133069 133069
262144 141365 141365 141365
524288 149661 149661 149661
END
$g1 << END
8192 101759 101759 101759
16384 109587 109587 109587
32768 117414 117414 117414
65536 125242 125242 125242
131072 133069 133069 133069
262144 140897 140897 140897
524288 148725 148725 148725
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'llcp', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary, claimed O(log n)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
