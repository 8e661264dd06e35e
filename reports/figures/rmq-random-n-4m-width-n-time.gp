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
set yrange [4.714730e+00:6.424599e+02]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
4 47.8113 46.0074 48.3668
32 59.5913 58.1522 60.7221
256 61.5845 51.7543 67.1745
2048 58.7351 46.3741 60.2858
16384 53.7246 51.3832 62.1505
131072 50.4536 43.5347 52.8665
1048576 47.1659 44.6139 48.9771
END
$s1 << END
4 172.211 168.55 183.977
32 310.773 296.142 330.873
256 371.869 360.047 376.979
2048 404.271 399.304 428.307
16384 347.263 331.999 360.564
131072 316.41 244.501 318.951
1048576 307.381 303.71 315.576
END
$s2 << END
4 43.4411 40.6535 44.1641
32 19.5857 19.0585 19.8669
256 39.5588 38.1982 42.6974
2048 35.3977 32.7384 37.1598
16384 24.4115 23.2762 30.6103
131072 13.1692 12.8073 13.4842
1048576 9.36434 7.0721 10.124
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s1 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s2 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked'
