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
set yrange [8.655903e+00:7.373490e+02]
set ytics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
4096 63.8583 60.0052 68.2271
16384 33.3083 27.8933 38.3539
65536 38.2475 35.7415 39.7696
262144 40.9775 40.069 42.4325
1048576 45.3821 43.7579 47.1118
END
$s1 << END
4096 120.17 85.9367 134.257
16384 113.255 105.127 114.931
65536 185.541 180.884 191.044
262144 214.697 208.644 230.825
1048576 337.169 325.967 361.47
END
$s2 << END
4096 360.659 355.642 394.138
16384 350.28 275.615 378.378
65536 472.055 450.139 491.566
262144 463.712 457.404 474.053
1048576 384.336 293.137 486.78
END
$s3 << END
4096 106.123 80.516 110.144
16384 122.007 99.4077 131.144
65536 222.967 191.371 267.215
262144 290.431 273.394 302.665
1048576 346.995 329.026 398.983
END
$s4 << END
4096 38.1706 36.1281 39.9522
16384 24.9314 23.6082 25.9567
65536 21.0122 15.3105 22.6355
262144 18.7871 18.3791 19.1081
1048576 19.6534 13.888 20.3814
END
$s5 << END
4096 44.1709 43.4007 47.6403
16384 18.4591 12.9839 18.9478
65536 15.8033 15.1884 16.3436
262144 15.1282 14.9443 15.7137
1048576 17.9579 13.0701 18.9039
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#000000' notitle, $s0 using 1:2 with linespoints pt 6 ps 0.7 lw 2 dashtype 1 lc rgb '#000000' title 'divsufsort', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s2 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s4 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s5 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed'
