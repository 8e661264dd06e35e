set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-random-n-4m-width-n-time.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Range minimum queries on random input (n=4M:width=N)'
set xlabel 'width'
set ylabel 'ns per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [2.666667e+00:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '8' 8.0000000000e+00, '64' 6.4000000000e+01, '512' 5.1200000000e+02, '4K' 4.0960000000e+03, '32K' 3.2768000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [5.170407e+00:2.875470e+02]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
$s0 << END
4 25.8171 25.2577 27.7807
32 37.9234 34.9015 42.962
256 36.7511 35.2857 38.3911
2048 32.4526 31.9352 34.8251
16384 29.4392 27.7835 32.2791
131072 28.932 27.7234 30.2757
1048576 24.5464 22.8086 32.0453
END
$s1 << END
4 94.2019 86.5216 96.5869
32 177.692 167.607 186.892
256 181.043 177.315 191.698
2048 149.021 145.912 159.937
16384 154.208 142.062 162.875
131072 132.145 125.073 142.521
1048576 121.592 118.986 123.99
END
$s2 << END
4 19.4247 16.7517 21.1082
32 11.4402 11.1038 12.5405
256 19.3775 18.8452 21.1618
2048 16.7415 16.2814 18.586
16384 13.2947 11.9336 13.6956
131072 8.31366 8.19729 9.31305
1048576 7.93109 7.75561 8.52903
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s1 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s2 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
