set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on fibonacci'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [8.533333e+01:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [2.361902e+02:6.471773e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04)
$s0 << END
1024 1046.74 1046.74 1046.74
2048 1048.76 1048.76 1048.76
4096 1021.08 1021.08 1021.08
8192 1022.34 1022.34 1022.34
16384 1031.67 1031.67 1031.67
32768 1023.77 1023.77 1023.77
65536 1032.02 1032.02 1032.02
END
$s1 << END
128 4314.52 4314.52 4314.52
256 3458.05 3458.05 3458.05
512 2884.05 2884.05 2884.05
1024 2529.82 2529.82 2529.82
2048 2451.78 2451.78 2451.78
4096 2406.89 2406.89 2406.89
8192 2228 2228 2228
16384 2237.43 2237.43 2237.43
32768 2193.12 2193.12 2193.12
65536 2320.58 2320.58 2320.58
END
$s2 << END
128 4216.15 4216.15 4216.15
256 3185.43 3185.43 3185.43
512 2572.49 2572.49 2572.49
1024 2310.15 2310.15 2310.15
2048 2268.6 2268.6 2268.6
4096 2174.88 2174.88 2174.88
8192 1930.99 1930.99 1930.99
16384 2011.41 2011.41 2011.41
32768 1987.48 1987.48 1987.48
65536 2059 2059 2059
END
$s3 << END
1024 427.212 427.212 427.212
2048 413.691 413.691 413.691
4096 405.503 405.503 405.503
8192 414.786 414.786 414.786
16384 405.07 405.07 405.07
32768 415.748 415.748 415.748
65536 406.206 406.206 406.206
END
$s4 << END
4096 363.675 363.675 363.675
8192 359.048 359.048 359.048
16384 356.38 356.38 356.38
32768 355.232 355.232 355.232
65536 354.524 354.524 354.524
131072 354.373 354.373 354.373
262144 354.285 354.285 354.285
END
$s5 << END
4096 377.12 377.12 377.12
8192 371.315 371.315 371.315
16384 368.424 368.424 368.424
32768 366.828 366.828 366.828
65536 365.951 365.951 365.951
131072 365.698 365.698 365.698
262144 365.549 365.549 365.549
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#56b4e9' notitle, $s2 using 1:2 with linespoints pt 8 ps 0.7 lw 2 dashtype 1 lc rgb '#56b4e9' title 'farach-fingerprint', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s4 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s5 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed'
