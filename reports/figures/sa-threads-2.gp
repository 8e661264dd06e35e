set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-threads-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on 2 real texts, up to 8.39 million' . "\n" . ' symbols'
set xlabel 'threads'
set ylabel 'speed against one thread'
set key below height 1 Left reverse samplen 2 maxcols 2
set yrange [0:*]
set xtics 1
set autoscale xfix
set offsets 0.1, 0.1, 0.1, 0
$s0 << END
1 1 1 1
2 1.53556 1.4839 1.55163
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3'
