set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-periodic-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on periodic text'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.706667e+02:2.457600e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04)
set logscale y
set yrange [1.248585e+02:6.893104e+04]
set ytics ('100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04, '100000' 1.000000e+05)
$s0 << END
256 840.234 840.234 840.234
512 1347.11 1347.11 1347.11
1024 2432.48 2432.48 2432.48
2048 4799.8 4799.8 4799.8
4096 9984.08 9984.08 9984.08
8192 21312.9 21312.9 21312.9
16384 45954 45954 45954
END
$s1 << END
256 535.008 535.008 535.008
512 655.395 655.395 655.395
1024 906.439 906.439 906.439
2048 1415.42 1415.42 1415.42
4096 2437.27 2437.27 2437.27
8192 4484.19 4484.19 4484.19
16384 8579.44 8579.44 8579.44
END
$s2 << END
256 1626.38 1626.38 1626.38
512 1457.96 1457.96 1457.96
1024 1326.62 1326.62 1326.62
2048 1228.04 1228.04 1228.04
4096 1192.23 1192.23 1192.23
8192 1173.63 1173.63 1173.63
16384 1160.43 1160.43 1160.43
END
$s3 << END
256 3140.44 3140.44 3140.44
512 2449.31 2449.31 2449.31
1024 2128.01 2128.01 2128.01
2048 1966.55 1966.55 1966.55
4096 1853.43 1853.43 1853.43
8192 1774.99 1774.99 1774.99
16384 1659.42 1659.42 1659.42
END
$s4 << END
256 391.738 391.738 391.738
512 383.428 383.428 383.428
1024 377.972 377.972 377.972
2048 374.469 374.469 374.469
4096 372.228 372.228 372.228
8192 371.376 371.376 371.376
16384 370.453 370.453 370.453
END
$s5 << END
256 449.82 449.82 449.82
512 322.016 322.016 322.016
1024 248.874 248.874 248.874
2048 216.851 216.851 216.851
4096 199.615 199.615 199.615
8192 191.57 191.57 191.57
16384 187.288 187.288 187.288
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s0 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#999933' notitle, $s1 using 1:2 with linespoints pt 4 ps 0.7 lw 2 dashtype 1 lc rgb '#999933' title 'insertion', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s2 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s3 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s4 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s5 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais'
