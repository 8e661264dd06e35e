set encoding utf8
set terminal svg size 600,455 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'rmq-walk-queries-2k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'rmq on walk:queries=2K'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [85.3333:98304]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [31.8932:14521.3]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
1024 47.8652 47.8652 47.8652
2048 47.8398 47.8398 47.8398
4096 47.8398 47.8398 47.8398
8192 47.8398 47.8398 47.8398
16384 47.8506 47.8506 47.8506
32768 47.8506 47.8506 47.8506
65536 47.8506 47.8506 47.8506
END
$s1 << END
1024 99.1133 99.1133 99.1133
2048 99.5117 99.5117 99.5117
4096 99.6069 99.6069 99.6069
8192 99.7227 99.7227 99.7227
16384 99.7886 99.7886 99.7886
32768 99.7979 99.7979 99.7979
65536 99.8525 99.8525 99.8525
END
$s2 << END
1024 123.42 123.42 123.42
2048 123.586 123.586 123.586
4096 123.648 123.648 123.648
8192 123.753 123.753 123.753
16384 123.818 123.818 123.818
32768 123.831 123.831 123.831
65536 123.856 123.856 123.856
END
$s3 << END
1024 260.365 260.365 260.365
2048 294.928 294.928 294.928
4096 312.613 312.613 312.613
8192 294.972 294.972 294.972
16384 325.44 325.44 325.44
32768 281.032 281.032 281.032
65536 287.754 287.754 287.754
END
$s4 << END
128 357.991 357.991 357.991
256 659.938 659.938 659.938
512 1251.93 1251.93 1251.93
1024 2450.98 2450.98 2450.98
2048 4750.28 4750.28 4750.28
4096 9680.89 9680.89 9680.89
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'pm1', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s3 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s4 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
