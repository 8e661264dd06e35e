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
set yrange [31.8301:14521.3]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
1024 47.7451 47.7451 47.7451
2048 47.811 47.811 47.811
4096 47.8389 47.8389 47.8389
8192 47.8037 47.8037 47.8037
16384 47.8496 47.8496 47.8496
32768 47.8257 47.8257 47.8257
65536 47.8257 47.8257 47.8257
END
$s1 << END
1024 99.0483 99.0483 99.0483
2048 99.4678 99.4678 99.4678
4096 99.6567 99.6567 99.6567
8192 99.6914 99.6914 99.6914
16384 99.7847 99.7847 99.7847
32768 99.7939 99.7939 99.7939
65536 99.8325 99.8325 99.8325
END
$s2 << END
1024 123.435 123.435 123.435
2048 123.597 123.597 123.597
4096 123.617 123.617 123.617
8192 123.704 123.704 123.704
16384 123.814 123.814 123.814
32768 123.802 123.802 123.802
65536 123.893 123.893 123.893
END
$s3 << END
1024 212.014 212.014 212.014
2048 303.391 303.391 303.391
4096 322.031 322.031 322.031
8192 275.399 275.399 275.399
16384 282.538 282.538 282.538
32768 228.743 228.743 228.743
65536 234.02 234.02 234.02
END
$s4 << END
128 357.971 357.971 357.971
256 659.917 659.917 659.917
512 1251.95 1251.95 1251.95
1024 2450.96 2450.96 2450.96
2048 4750.27 4750.27 4750.27
4096 9680.87 9680.87 9680.87
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'pm1', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s2 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'cartesian', \
    $s3 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s3 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'blocked', \
    $s4 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#882255' notitle, $s4 using 1:2 with linespoints pt 10 ps 0.7 lw 2 dashtype 1 lc rgb '#882255' title 'scan'
