set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-threads.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'lca on 4 files, n up to 13.8 M'
set xlabel 'threads'
set ylabel 'speed against one thread'
set key below height 1 Left reverse samplen 2 maxcols 3
set yrange [0:*]
set xtics 1
set autoscale xfix
set offsets 0.1, 0.1, 0.1, 0
$s0 << END
1 1 1 1
2 1.89347 1.75647 2.01336
END
$s1 << END
1 1 1 1
2 1.86272 1.78627 1.90208
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'euler-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'preorder'
