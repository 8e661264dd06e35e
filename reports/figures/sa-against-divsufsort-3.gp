set encoding utf8
set terminal svg size 600,262 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-against-divsufsort-3.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english, 8.39 million symbols'
set xlabel 'speed against divsufsort'
unset key
set grid noytics
set xrange [0:*]
set offsets 0, graph 0.04
set yrange [3.5:-0.5]
set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 front
set ytics scale 0 ('dc3' 0, 'farach' 1, 'mccreight' 2, 'mccreight-balanced' 3)
$s0 << END
0 0.351753 0.315109 0.388398
END
$s1 << END
0 0.148158 0.135329 0.160988
END
$s2 << END
0 0.128387 0.110556 0.146217
END
$s3 << END
0 0.125477 0.111278 0.139675
END
plot $s0 using 2:(0):(0):2:(0-0.33):(0+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#e69f00', $s0 using 2:(0):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s1 using 2:(1):(0):2:(1-0.33):(1+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#009e73', $s1 using 2:(1):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s2 using 2:(2):(0):2:(2-0.33):(2+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#cc79a7', $s2 using 2:(2):3:4 with xerrorbars pt -1 lc rgb '#444444', \
    $s3 using 2:(3):(0):2:(3-0.33):(3+0.33) with boxxyerror fill solid 0.85 noborder lc rgb '#661100', $s3 using 2:(3):3:4 with xerrorbars pt -1 lc rgb '#444444'
