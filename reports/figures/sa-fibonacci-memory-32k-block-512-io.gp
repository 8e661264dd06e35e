set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'sa-fibonacci-memory-32k-block-512-io.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Suffix sorting on the Fibonacci word (memory=32K:' . "\n" . 'block=512)'
set xlabel 'input size n'
set ylabel 'block transfers over Sort(n)'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [5.461333e+03:7.864320e+05]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04, '256K' 2.6214400000e+05)
set logscale y
set yrange [5.760417e+00:3.466922e+03]
set ytics ('1' 1.000000e+00, '10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03)
$s0 << END
32768 68.4668 68.4668 68.4668
65536 67.263 67.263 67.263
131072 64.5135 64.5135 64.5135
262144 63.8046 63.8046 63.8046
524288 67.8274 67.8274 67.8274
END
$g0 << END
32768 63.8046 63.8046 63.8046
65536 63.8046 63.8046 63.8046
131072 63.8046 63.8046 63.8046
262144 63.8046 63.8046 63.8046
524288 63.8046 63.8046 63.8046
END
$s1 << END
8192 2311.28 2311.28 2311.28
16384 2070.27 2070.27 2070.27
32768 1946.45 1946.45 1946.45
65536 1883.14 1883.14 1883.14
131072 1816.52 1816.52 1816.52
END
$g1 << END
8192 1883.14 1883.14 1883.14
16384 1883.14 1883.14 1883.14
32768 1883.14 1883.14 1883.14
65536 1883.14 1883.14 1883.14
131072 1883.14 1883.14 1883.14
END
$s2 << END
8192 8.64062 8.64062 8.64062
16384 13.1585 13.1585 13.1585
32768 21.5713 21.5713 21.5713
65536 38.556 38.556 38.556
131072 69.583 69.583 69.583
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#aa4499' notitle, $s0 using 1:2 with linespoints pt 1 ps 0.7 lw 2 dashtype 1 lc rgb '#aa4499' title 'dc3-disk, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#aa4499' notitle, \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#117733' notitle, $s1 using 1:2 with linespoints pt 2 ps 0.7 lw 2 dashtype 1 lc rgb '#117733' title 'farach-disk, claimed O(1)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#117733' notitle, \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#44aa99' notitle, $s2 using 1:2 with linespoints pt 14 ps 0.7 lw 2 dashtype 1 lc rgb '#44aa99' title 'scan-gt'
