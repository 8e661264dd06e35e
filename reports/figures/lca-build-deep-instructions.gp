set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-build-deep-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Preparing for common ancestors on a deep tree'
set xlabel 'input size n'
set ylabel 'instructions per node'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [3.413333e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [1.370338e+02:8.624411e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
512 269.762 269.762 269.762
1024 243.531 243.531 243.531
2048 226.375 226.375 226.375
4096 217.124 217.124 217.124
8192 212.916 212.916 212.916
16384 208.947 208.947 208.947
32768 207.716 207.716 207.716
65536 205.551 205.551 205.551
END
$g0 << END
512 208.947 208.947 208.947
1024 208.947 208.947 208.947
2048 208.947 208.947 208.947
4096 208.947 208.947 208.947
8192 208.947 208.947 208.947
16384 208.947 208.947 208.947
32768 208.947 208.947 208.947
65536 208.947 208.947 208.947
END
$s1 << END
512 435.025 435.025 435.025
1024 434.464 434.464 434.464
2048 448.528 448.528 448.528
4096 470.159 470.159 470.159
8192 495.497 495.497 495.497
16384 521.489 521.489 521.489
32768 545.618 545.618 545.618
65536 574.961 574.961 574.961
END
$g1 << END
512 335.243 335.243 335.243
1024 372.492 372.492 372.492
2048 409.741 409.741 409.741
4096 446.99 446.99 446.99
8192 484.24 484.24 484.24
16384 521.489 521.489 521.489
32768 558.738 558.738 558.738
65536 595.987 595.987 595.987
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'euler-pm1, claimed O(n)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle, \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'euler-sparse, claimed O(n log n)', $g1 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#e69f00' notitle
