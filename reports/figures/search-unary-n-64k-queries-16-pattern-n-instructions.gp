set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'search-unary-n-64k-queries-16-pattern-n-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'search on unary:n=64K:queries=16:pattern=N'
set xlabel 'pattern'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [85.3333:12288]
set xtics ('1' 1, '4' 4, '16' 16, '64' 64, '256' 256, '1K' 1024, '4K' 4096, '16K' 16384, '64K' 65536, '256K' 262144, '1M' 1048576, '4M' 4194304, '16M' 16777216, '64M' 67108864, '256M' 268435456, '1G' 1073741824, '4G' 4294967296, '16G' 17179869184, '64G' 68719476736, '256G' 274877906944, '1T' 1099511627776, '4T' 4398046511104, '16T' 17592186044416, '64T' 70368744177664, '256T' 281474976710656, '1P' 1125899906842624, '4P' 4503599627370496, '16P' 18014398509481984, '64P' 72057594037927936, '256P' 288230376151711744, '1E' 1152921504606846976, '4E' 4611686018427387904)
set logscale y
set yrange [1048.75:371491]
set ytics ('0.001' 0.001, '0.01' 0.01, '0.1' 0.1, '1' 1, '10' 10, '100' 100, '1000' 1000, '10000' 10000, '100000' 100000, '1e+06' 1e+06, '1e+07' 1e+07, '1e+08' 1e+08, '1e+09' 1e+09, '1e+10' 1e+10, '1e+11' 1e+11, '1e+12' 1e+12, '1e+13' 1e+13, '1e+14' 1e+14)
$s0 << END
128 1573.12 1573.12 1573.12
256 1830 1830 1830
512 2348 2348 2348
1024 3378 3378 3378
2048 5432 5432 5432
4096 9534 9534 9534
8192 17732 17732 17732
END
$s1 << END
128 5733.88 5733.88 5733.88
256 9570.75 9570.75 9570.75
512 17252.8 17252.8 17252.8
1024 32614.8 32614.8 32614.8
2048 63336.8 63336.8 63336.8
4096 124779 124779 124779
8192 247661 247661 247661
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'llcp', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'binary'
