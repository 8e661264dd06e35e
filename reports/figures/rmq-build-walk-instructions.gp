set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-build-walk-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'rmq-build on walk'
set xlabel 'input size n'
set ylabel 'instructions per value'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [2.133333e+01:1.966080e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [2.450007e+00:4.621824e+03]
set ytics ('1' 1.000000e+00, '10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03)
$s0 << END
512 154.416 154.416 154.416
1024 145.961 145.961 145.961
2048 148.473 148.473 148.473
4096 156.822 156.822 156.822
8192 168.323 168.323 168.323
16384 181.52 181.52 181.52
32768 195.029 195.029 195.029
65536 207.667 207.667 207.667
131072 221.929 221.929 221.929
END
$s1 << END
512 96.6719 96.6719 96.6719
1024 81.4453 81.4453 81.4453
2048 68.0962 68.0962 68.0962
4096 62.3713 62.3713 62.3713
8192 57.359 57.359 57.359
16384 55.6506 55.6506 55.6506
32768 54.1287 54.1287 54.1287
65536 53.4033 53.4033 53.4033
131072 53.2383 53.2383 53.2383
END
$s2 << END
512 238.742 238.742 238.742
1024 209.372 209.372 209.372
2048 191.354 191.354 191.354
4096 182.918 182.918 182.918
8192 178.812 178.812 178.812
16384 175.099 175.099 175.099
32768 174.7 174.7 174.7
65536 171.659 171.659 171.659
131072 172.205 172.205 172.205
END
$s3 << END
512 23.6777 23.6777 23.6777
1024 13.4629 13.4629 13.4629
2048 9.48877 9.48877 9.48877
4096 7.03931 7.03931 7.03931
8192 5.50562 5.50562 5.50562
16384 4.62109 4.62109 4.62109
32768 4.09354 4.09354 4.09354
65536 3.81425 3.81425 3.81425
131072 3.67501 3.67501 3.67501
END
$s4 << END
32 297.5 297.5 297.5
64 328.078 328.078 328.078
128 485.906 485.906 485.906
256 852.348 852.348 852.348
512 1610.07 1610.07 1610.07
1024 3081.22 3081.22 3081.22
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'pm1', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s3 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#56b4e9' notitle, $s4 using 1:2 with linespoints pt 8 ps 0.7 lw 2 dashtype 1 lc rgb '#56b4e9' title 'table'
