set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-unary-queries-16-pattern-4k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'search on unary:queries=16:pattern=4K'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [5.461333e+03:7.864320e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [6.248000e+03:2.245001e+05]
set ytics ('1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04, '20000' 2.000000e+04, '50000' 5.000000e+04, '100000' 1.000000e+05, '200000' 2.000000e+05, '500000' 5.000000e+05)
$s0 << END
8192 9372 9372 9372
16384 9426 9426 9426
32768 9480 9480 9480
65536 9534 9534 9534
131072 9588 9588 9588
262144 9642 9642 9642
524288 9696 9696 9696
END
$s1 << END
8192 99890.8 99890.8 99890.8
16384 108187 108187 108187
32768 116483 116483 116483
65536 124779 124779 124779
131072 133075 133075 133075
262144 141371 141371 141371
524288 149667 149667 149667
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'llcp', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary'
