set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-english-time.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on english'
set xlabel 'input size n'
set ylabel 'ns per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [2.730667e+03:1.572864e+06]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05, '1M' 1.0485760000e+06)
set logscale y
set yrange [7.337230e+00:5.685824e+02]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
4096 38.3093 34.8112 38.5584
16384 28.5733 28.2188 30.1252
65536 30.6179 30.3366 31.7353
262144 31.7158 30.9383 33.2186
1048576 34.6254 33.9343 37.4542
END
$s1 << END
4096 49.7839 49.1247 50.6532
16384 79.2717 76.2235 82.1452
65536 141.137 134.961 157.415
262144 163.697 159.402 169.003
1048576 243.416 239.233 250.337
END
$s2 << END
4096 230.539 226.989 232.192
16384 276.453 263.722 292.555
65536 358.403 342.392 379.055
262144 345.508 333.223 367.378
1048576 270.51 266.746 273.644
END
$s3 << END
4096 73.918 73.2961 75.9077
16384 96.2063 93.5651 98.7209
65536 183.143 158.146 209.512
262144 169.797 166.726 180.159
1048576 181.489 173.554 191.927
END
$s4 << END
4096 25.2497 24.8617 42.7224
16384 18.0203 17.519 18.8226
65536 17.7324 17.5193 23.2446
262144 16.419 16.2677 16.9622
1048576 16.527 16.2315 17.0548
END
$s5 << END
4096 26.0889 25.3955 26.8202
16384 13.4791 13.2897 16.8321
65536 12.2567 11.4175 15.0119
262144 11.095 11.0058 11.6779
1048576 11.8643 11.7113 13.2165
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with linespoints pt 6 ps 0.7 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s2 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s4 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s5 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed'
