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
set yrange [3.186784e+01:1.452130e+04]
set ytics ('10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04)
$s0 << END
1024 47.8174 47.8174 47.8174
2048 47.8164 47.8164 47.8164
4096 47.8018 47.8018 47.8018
8192 47.8164 47.8164 47.8164
16384 47.8271 47.8271 47.8271
32768 47.8271 47.8271 47.8271
65536 47.8271 47.8271 47.8271
END
$s1 << END
1024 99.0742 99.0742 99.0742
2048 99.4585 99.4585 99.4585
4096 99.6182 99.6182 99.6182
8192 99.7554 99.7554 99.7554
16384 99.7651 99.7651 99.7651
32768 99.7744 99.7744 99.7744
65536 99.8291 99.8291 99.8291
END
$s2 << END
1024 123.405 123.405 123.405
2048 123.6 123.6 123.6
4096 123.681 123.681 123.681
8192 123.762 123.762 123.762
16384 123.78 123.78 123.78
32768 123.808 123.808 123.808
65536 123.833 123.833 123.833
END
$s3 << END
1024 260.342 260.342 260.342
2048 294.904 294.904 294.904
4096 312.59 312.59 312.59
8192 294.948 294.948 294.948
16384 325.454 325.454 325.454
32768 281.048 281.048 281.048
65536 287.768 287.768 287.768
END
$s4 << END
128 357.968 357.968 357.968
256 659.915 659.915 659.915
512 1251.89 1251.89 1251.89
1024 2450.96 2450.96 2450.96
2048 4750.25 4750.25 4750.25
4096 9680.87 9680.87 9680.87
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'pm1', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s3 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s4 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
