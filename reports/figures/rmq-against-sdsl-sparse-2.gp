set encoding utf8
set terminal svg size 600,186 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-against-sdsl-sparse-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'rmq on random:width=10000:queries=1M, n = 33.6 M'
set xlabel 'speed against sdsl-sparse'
unset key
set grid noytics
set xrange [0:*]
set offsets 0, graph 0.04
set yrange [1.5:-0.5]
set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 front
set ytics scale 0 ('blocked' 0, 'blocked, 2 threads' 1)
$s0 << END
0 5.11935 3.04941 5.95445
END
$s1 << END
0 4.26272 3.68369 5.10386
END
plot $s0 using 2:(0):(0):2:(0-0.33):(0+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#0072b2', $s0 using 2:(0):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s1 using 2:(1):(0):2:(1-0.33):(1+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#0072b2', $s1 using 2:(1):3:4 with xerrorbars pt -1 lc rgb '#444444'
