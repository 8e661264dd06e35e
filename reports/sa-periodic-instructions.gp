set encoding utf8
set terminal svg size 600,466 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-periodic-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on periodic'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below Left reverse samplen 2 maxcols 3
set logscale x
set xrange [170.667:24576]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [119.08:68939.3]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
256 842.16 842.16 842.16
512 1349.52 1349.52 1349.52
1024 2436.2 2436.2 2436.2
2048 4803.94 4803.94 4803.94
4096 9988.72 9988.72 9988.72
8192 21318 21318 21318
16384 45959.5 45959.5 45959.5
END
$s1 << END
256 535.016 535.016 535.016
512 655.76 655.76 655.76
1024 906.653 906.653 906.653
2048 1415.31 1415.31 1415.31
4096 2437.26 2437.26 2437.26
8192 4484.22 4484.22 4484.22
16384 8579.59 8579.59 8579.59
END
$s2 << END
256 1202.05 1202.05 1202.05
512 1133 1133 1133
1024 1100.35 1100.35 1100.35
2048 1050.54 1050.54 1050.54
4096 1044.41 1044.41 1044.41
8192 1042.7 1042.7 1042.7
16384 1037.24 1037.24 1037.24
END
$s3 << END
256 2653.14 2653.14 2653.14
512 2066.75 2066.75 2066.75
1024 1720.82 1720.82 1720.82
2048 1539.83 1539.83 1539.83
4096 1489.69 1489.69 1489.69
8192 1529.05 1529.05 1529.05
16384 1412.7 1412.7 1412.7
END
$s4 << END
256 395.18 395.18 395.18
512 387.75 387.75 387.75
1024 381.692 381.692 381.692
2048 378.514 378.514 378.514
4096 376.204 376.204 376.204
8192 375.19 375.19 375.19
16384 374.596 374.596 374.596
END
$s5 << END
256 368.012 368.012 368.012
512 269.461 269.461 269.461
1024 220.106 220.106 220.106
2048 197.569 197.569 197.569
4096 186.86 186.86 186.86
8192 181.465 181.465 181.465
16384 178.621 178.621 178.621
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s0 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#999933' notitle, $s1 using 1:2 with linespoints pt 4 ps 0.7 lw 2 dashtype 1 lc rgb '#999933' title 'insertion', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s2 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'dc3', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s3 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s4 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s5 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s5 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'sais'
