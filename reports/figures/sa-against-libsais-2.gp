set encoding utf8
set terminal svg size 600,206 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-against-libsais-2.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on genomes.fasta, 48.2 million symbols'
set xlabel 'speed against libsais'
unset key
set grid noytics
set xrange [0:*]
set offsets 0, graph 0.04
set yrange [1.5:-0.5]
set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 front
set ytics scale 0 ('keyed' 0, 'keyed, 2 threads' 1)
$s0 << END
0 1.56016 1.25967 1.58823
END
$s1 << END
0 1.36946 1.3297 1.41397
END
plot $s0 using 2:(0):(0):2:(0-0.33):(0+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#332288', $s0 using 2:(0):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s1 using 2:(1):(0):2:(1-0.33):(1+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#332288', $s1 using 2:(1):3:4 with xerrorbars pt -1 lc rgb '#444444'
