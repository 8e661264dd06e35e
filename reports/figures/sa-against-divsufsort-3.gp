set encoding utf8
set terminal svg size 600,242 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-against-divsufsort-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on 4 files, n up to 100 M'
set xlabel 'speed against divsufsort'
unset key
set grid noytics
set xrange [0:*]
set offsets 0, graph 0.04
set yrange [3.5:-0.5]
set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 front
set ytics scale 0 ('keyed' 0, 'keyed, 2 threads' 1, 'sais' 2, 'sais, 2 threads' 3)
$s0 << END
0 3.54695 3.42459 3.90249
END
$s1 << END
0 5.66538 5.29538 5.80395
END
$s2 << END
0 2.58609 2.50143 2.59935
END
$s3 << END
0 2.90334 2.76974 3.04581
END
plot $s0 using 2:(0):(0):2:(0-0.33):(0+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#332288', $s0 using 2:(0):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s1 using 2:(1):(0):2:(1-0.33):(1+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#332288', $s1 using 2:(1):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s2 using 2:(2):(0):2:(2-0.33):(2+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#0072b2', $s2 using 2:(2):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s3 using 2:(3):(0):2:(3-0.33):(3+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#0072b2', $s3 using 2:(3):3:4 with xerrorbars pt -1 lc rgb '#444444'
