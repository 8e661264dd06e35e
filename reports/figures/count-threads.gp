set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'count-threads.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Counting patterns on 2 real texts, up to 48.2 million' . "\n" . ' symbols'
set xlabel 'threads'
set ylabel 'speed against one thread'
set key below height 1 Left reverse samplen 2 maxcols 2
set yrange [0:*]
set xtics 1
set autoscale xfix
set offsets 0.1, 0.1, 0.1, 0
$s0 << END
1 1 1 1
2 1.98852 1.94998 2.15957
END
$s1 << END
1 1 1 1
2 1.94552 1.61481 2.19734
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with linespoints pt 6 ps 0.7 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'batched'
