set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-n-128k-block-256-memory-n-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on the Fibonacci word (n=128K:block=256:' . "\n" . 'memory=N)'
set xlabel 'memory'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [1.092267e+04:3.932160e+05]
set xtics ('1' 1.0000000000e+00, '2' 2.0000000000e+00, '4' 4.0000000000e+00, '8' 8.0000000000e+00, '16' 1.6000000000e+01, '32' 3.2000000000e+01, '64' 6.4000000000e+01, '128' 1.2800000000e+02, '256' 2.5600000000e+02, '512' 5.1200000000e+02, '1K' 1.0240000000e+03, '2K' 2.0480000000e+03, '4K' 4.0960000000e+03, '8K' 8.1920000000e+03, '16K' 1.6384000000e+04, '32K' 3.2768000000e+04, '64K' 6.5536000000e+04, '128K' 1.3107200000e+05, '256K' 2.6214400000e+05)
set logscale y
set yrange [7.177734e+00:2.621095e+03]
set ytics ('1' 1.000000e+00, '10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03)
$s0 << END
16384 273.007 273.007 273.007
32768 65.8975 65.8975 65.8975
65536 33.5533 33.5533 33.5533
131072 17.6149 17.6149 17.6149
262144 10.7666 10.7666 10.7666
END
$s1 << END
16384 65.7254 65.7254 65.7254
32768 65.2754 65.2754 65.2754
65536 53.2944 53.2944 53.2944
131072 53.6037 53.6037 53.6037
262144 57.6305 57.6305 57.6305
END
$g1 << END
16384 53.6037 53.6037 53.6037
32768 53.6037 53.6037 53.6037
65536 53.6037 53.6037 53.6037
131072 53.6037 53.6037 53.6037
262144 53.6037 53.6037 53.6037
END
$s2 << END
16384 1747.4 1747.4 1747.4
32768 1654.43 1654.43 1654.43
65536 1649.57 1649.57 1649.57
131072 1576.93 1576.93 1576.93
262144 1575.14 1575.14 1575.14
END
$g2 << END
16384 1576.93 1576.93 1576.93
32768 1576.93 1576.93 1576.93
65536 1576.93 1576.93 1576.93
131072 1576.93 1576.93 1576.93
262144 1576.93 1576.93 1576.93
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#44aa99' notitle, $s0 using 1:2 with linespoints pt 14 ps 0.7 lw 2 dashtype 1 lc rgb '#44aa99' title 'scan-gt', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s1 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk, claimed O(1)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#aa4499' notitle, \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s2 using 1:2 with linespoints pt 2 ps 0.7 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk, claimed O(1)', $g2 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#117733' notitle
