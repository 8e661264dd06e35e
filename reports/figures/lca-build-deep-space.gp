set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-build-deep-space.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Preparing for common ancestors on a deep tree'
set xlabel 'input size n'
set ylabel 'bytes per node'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [3.413333e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [2.236393e+01:2.100150e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
$s0 << END
512 36.2266 36.2266 36.2266
1024 34.5391 34.5391 34.5391
2048 34.9316 34.9316 34.9316
4096 33.8135 33.8135 33.8135
8192 34.4771 34.4771 34.4771
16384 33.5459 33.5459 33.5459
32768 34.2731 34.2731 34.2731
65536 33.5506 33.5506 33.5506
END
$g0 << END
512 33.5459 33.5459 33.5459
1024 33.5459 33.5459 33.5459
2048 33.5459 33.5459 33.5459
4096 33.5459 33.5459 33.5459
8192 33.5459 33.5459 33.5459
16384 33.5459 33.5459 33.5459
32768 33.5459 33.5459 33.5459
65536 33.5459 33.5459 33.5459
END
$s1 << END
512 85.2812 85.2812 85.2812
1024 92.6406 92.6406 92.6406
2048 100.32 100.32 100.32
4096 108.16 108.16 108.16
8192 116.08 116.08 116.08
16384 124.04 124.04 124.04
32768 132.02 132.02 132.02
65536 140.01 140.01 140.01
END
$g1 << END
512 79.74 79.74 79.74
1024 88.6 88.6 88.6
2048 97.46 97.46 97.46
4096 106.32 106.32 106.32
8192 115.18 115.18 115.18
16384 124.04 124.04 124.04
32768 132.9 132.9 132.9
65536 141.76 141.76 141.76
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'euler-pm1, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle, \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'euler-sparse, claimed O(n log n)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
