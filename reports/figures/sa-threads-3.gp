set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-threads-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on 4 generated inputs, up to 16.8 million' . "\n" . ' symbols'
set xlabel 'threads'
set ylabel 'speed against one thread'
set key below height 1 Left reverse samplen 2 maxcols 2
set yrange [0:*]
set xtics 1
set autoscale xfix
set offsets 0.1, 0.1, 0.1, 0
$s0 << END
1 1 1 1
2 1.01573 0.721015 1.15713
END
$s1 << END
1 1 1 1
2 1.16389 1.12851 1.16772
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s0 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s1 using 1:2 with linespoints pt 12 ps 0.7 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
