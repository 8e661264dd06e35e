set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-walk-queries-2k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'rmq on walk:queries=2K'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [8.533333e+01:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [3.189323e+01:1.452133e+04]
set ytics ('10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04)
$s0 << END
1024 47.8652 47.8652 47.8652
2048 47.8398 47.8398 47.8398
4096 47.8398 47.8398 47.8398
8192 47.8398 47.8398 47.8398
16384 47.8506 47.8506 47.8506
32768 47.8506 47.8506 47.8506
65536 47.8506 47.8506 47.8506
END
$s1 << END
1024 99.1133 99.1133 99.1133
2048 99.5117 99.5117 99.5117
4096 99.6069 99.6069 99.6069
8192 99.7227 99.7227 99.7227
16384 99.7886 99.7886 99.7886
32768 99.7979 99.7979 99.7979
65536 99.8525 99.8525 99.8525
END
$s2 << END
1024 123.42 123.42 123.42
2048 123.586 123.586 123.586
4096 123.648 123.648 123.648
8192 123.753 123.753 123.753
16384 123.818 123.818 123.818
32768 123.831 123.831 123.831
65536 123.856 123.856 123.856
END
$s3 << END
1024 260.365 260.365 260.365
2048 294.928 294.928 294.928
4096 312.613 312.613 312.613
8192 294.972 294.972 294.972
16384 325.44 325.44 325.44
32768 281.032 281.032 281.032
65536 287.754 287.754 287.754
END
$s4 << END
128 357.991 357.991 357.991
256 659.938 659.938 659.938
512 1251.93 1251.93 1251.93
1024 2450.98 2450.98 2450.98
2048 4750.28 4750.28 4750.28
4096 9680.89 9680.89 9680.89
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'pm1', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s3 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s4 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
