set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-memory-32k-block-512-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'sa on fibonacci:memory=32K:block=512'
set xlabel 'input size n'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [5461.33:786432]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [5.76042:3466.92]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
32768 68.4668 68.4668 68.4668
65536 67.263 67.263 67.263
131072 64.5135 64.5135 64.5135
262144 63.8046 63.8046 63.8046
524288 67.8274 67.8274 67.8274
END
$s1 << END
8192 2311.28 2311.28 2311.28
16384 2070.27 2070.27 2070.27
32768 1946.45 1946.45 1946.45
65536 1883.14 1883.14 1883.14
131072 1816.52 1816.52 1816.52
END
$s2 << END
8192 8.64062 8.64062 8.64062
16384 13.1585 13.1585 13.1585
32768 21.5713 21.5713 21.5713
65536 38.556 38.556 38.556
131072 69.583 69.583 69.583
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s0 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with linespoints pt 2 ps 0.7 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#44aa99' notitle, $s2 using 1:2 with linespoints pt 14 ps 0.7 lw 2 dashtype 1 lc rgb '#44aa99' title 'scan-gt'
