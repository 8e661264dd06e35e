set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-memory-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'rmq on random:width=10000:queries=1M, n = 33.6 M'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per query'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [3.309082e+00:5.906799e+01]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02)
set logscale y
set yrange [1.817032e+01:2.706673e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
$s0 << END
39.37866211 143.75 88.9964 180.445
END
$s1 << END
4.963623047 29.1568 27.2555 30.3042
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s0 using 1:2 with points pt 12 ps 1 lw 2 dashtype 1 lc rgb '#777777' title 'sdsl-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
