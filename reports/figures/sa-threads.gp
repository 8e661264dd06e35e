set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-threads.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 40 million symbols'
set xlabel 'threads'
set ylabel 'speed against one thread'
set key below height 1 Left reverse samplen 2 maxcols 2
set yrange [0:*]
set xtics 1
set autoscale xfix
set offsets 0.1, 0.1, 0.1, 0
$s0 << END
1 1 1 1
2 1.9598 1.87928 1.99667
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#6699cc' notitle, $s0 using 1:2 with linespoints pt 2 ps 0.7 lw 2 dashtype 1 lc rgb '#6699cc' title 'command'
