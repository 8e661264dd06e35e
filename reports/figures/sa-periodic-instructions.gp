set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-periodic-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on periodic'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [170.667:24576]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [110.039:68939.3]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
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
