set encoding utf8
set terminal svg size 600,178 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-against-sdsl-sparse-4.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Range minimum queries on 2 generated inputs, up to' . "\n" . ' 0.0164 million values'
set xlabel 'speed against sdsl-sparse'
unset key
set grid noytics
set xrange [0:*]
set offsets 0, graph 0.04
set yrange [0.5:-0.5]
set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 front
set ytics scale 0 ('blocked' 0)
$s0 << END
0 0.789288 0.765499 0.838799
END
plot $s0 using 2:(0):(0):2:(0-0.33):(0+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#0072b2', $s0 using 2:(0):3:4 with xerrorbars pt -1 lc rgb '#444444'
