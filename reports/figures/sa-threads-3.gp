set encoding utf8
set terminal svg size 600,444 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-threads-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on 4 files, n up to 100 M'
set xlabel 'threads'
set ylabel 'speed against one thread'
set key below height 1 Left reverse samplen 2 maxcols 3
set yrange [0:*]
set xtics 1
set autoscale xfix
set offsets 0.1, 0.1, 0.1, 0
$s0 << END
1 1 1 1
2 0.981335 0.931128 1.01507
END
$s1 << END
1 1 1 1
2 1.55947 1.43521 1.61608
END
$s2 << END
1 1 1 1
2 1.09914 1.08161 1.14171
END
$s3 << END
1 1 1 1
2 1.19971 1.16553 1.23159
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with linespoints pt 6 ps 0.7 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s1 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s2 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#777777' notitle, $s3 using 1:2 with linespoints pt 12 ps 0.7 lw 2 dashtype 1 lc rgb '#777777' title 'libsais'
