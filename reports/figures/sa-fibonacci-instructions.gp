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
set yrange [2.361836e+02:6.510656e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04)
$s0 << END
1024 1046.84 1046.84 1046.84
2048 1048.91 1048.91 1048.91
4096 1020.8 1020.8 1020.8
8192 1022.25 1022.25 1022.25
16384 1031.75 1031.75 1031.75
32768 1023.85 1023.85 1023.85
65536 1032.03 1032.03 1032.03
END
$s1 << END
128 4340.44 4340.44 4340.44
256 3458.84 3458.84 3458.84
512 2884.2 2884.2 2884.2
1024 2527.86 2527.86 2527.86
2048 2452.24 2452.24 2452.24
4096 2404.89 2404.89 2404.89
8192 2227.97 2227.97 2227.97
16384 2239.15 2239.15 2239.15
32768 2194.43 2194.43 2194.43
65536 2320.69 2320.69 2320.69
END
$s2 << END
128 4190.66 4190.66 4190.66
256 3199.06 3199.06 3199.06
512 2574.76 2574.76 2574.76
1024 2310.63 2310.63 2310.63
2048 2274.04 2274.04 2274.04
4096 2176.42 2176.42 2176.42
8192 1932.75 1932.75 1932.75
16384 2012.59 2012.59 2012.59
32768 1989.28 1989.28 1989.28
65536 2060.49 2060.49 2060.49
END
$s3 << END
1024 427.449 427.449 427.449
2048 413.791 413.791 413.791
4096 405.551 405.551 405.551
8192 414.816 414.816 414.816
16384 405.084 405.084 405.084
32768 415.755 415.755 415.755
65536 406.209 406.209 406.209
END
$s4 << END
4096 363.869 363.869 363.869
8192 359.117 359.117 359.117
16384 356.631 356.631 356.631
32768 355.266 355.266 355.266
65536 354.542 354.542 354.542
131072 354.37 354.37 354.37
262144 354.275 354.275 354.275
END
$s5 << END
4096 377.368 377.368 377.368
8192 371.53 371.53 371.53
16384 368.36 368.36 368.36
32768 366.778 366.778 366.778
65536 365.944 365.944 365.944
131072 365.746 365.746 365.746
262144 365.558 365.558 365.558
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#56b4e9' notitle, $s2 using 1:2 with linespoints pt 8 ps 0.7 lw 2 dashtype 1 lc rgb '#56b4e9' title 'farach-fingerprint', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s3 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s4 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#332288' notitle, $s5 using 1:2 with linespoints pt 15 ps 0.7 lw 2 dashtype 1 lc rgb '#332288' title 'keyed'
