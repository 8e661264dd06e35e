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
set yrange [1.100387e+02:6.893928e+04]
set ytics ('100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04, '100000' 1.000000e+05)
$s0 << END
256 842.98 842.98 842.98
512 1349.93 1349.93 1349.93
1024 2436.39 2436.39 2436.39
2048 4804.04 4804.04 4804.04
4096 9988.77 9988.77 9988.77
8192 21318 21318 21318
16384 45959.5 45959.5 45959.5
END
$s1 << END
256 535.527 535.527 535.527
512 656.016 656.016 656.016
1024 906.774 906.774 906.774
2048 1415.38 1415.38 1415.38
4096 2437.29 2437.29 2437.29
8192 4484.23 4484.23 4484.23
16384 8579.6 8579.6 8579.6
END
$s2 << END
256 1203.44 1203.44 1203.44
512 1133.8 1133.8 1133.8
1024 1100.62 1100.62 1100.62
2048 1050.73 1050.73 1050.73
4096 1044.53 1044.53 1044.53
8192 1042.8 1042.8 1042.8
16384 1037.39 1037.39 1037.39
END
$s3 << END
256 2686.78 2686.78 2686.78
512 2157.79 2157.79 2157.79
1024 1855.78 1855.78 1855.78
2048 1670.62 1670.62 1670.62
4096 1574.78 1574.78 1574.78
8192 1547.9 1547.9 1547.9
16384 1472.06 1472.06 1472.06
END
$s4 << END
256 395.734 395.734 395.734
512 388.014 388.014 388.014
1024 381.831 381.831 381.831
2048 378.583 378.583 378.583
4096 376.239 376.239 376.239
8192 375.22 375.22 375.22
16384 374.602 374.602 374.602
END
$s5 << END
256 373.434 373.434 373.434
512 265.113 265.113 265.113
1024 211.047 211.047 211.047
2048 186.131 186.131 186.131
4096 174.218 174.218 174.218
8192 168.214 168.214 168.214
16384 165.058 165.058 165.058
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s0 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#999933' notitle, $s1 using 1:2 with linespoints pt 4 ps 0.7 lw 2 dashtype 1 lc rgb '#999933' title 'insertion', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s2 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s3 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s4 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s5 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais'
