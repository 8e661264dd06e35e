set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'tree-fibonacci-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'The suffix tree on the Fibonacci word'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [8.533333e+01:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [3.028802e+02:7.328719e+03]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03, '2000' 2.000000e+03, '5000' 5.000000e+03, '10000' 1.000000e+04)
$s0 << END
1024 477.062 477.062 477.062
2048 462.7 462.7 462.7
4096 454.833 454.833 454.833
8192 464.045 464.045 464.045
16384 454.32 454.32 454.32
32768 464.961 464.961 464.961
65536 455.436 455.436 455.436
END
$s1 << END
128 4885.81 4885.81 4885.81
256 3964.45 3964.45 3964.45
512 3368.05 3368.05 3368.05
1024 3006.71 3006.71 3006.71
2048 2930.31 2930.31 2930.31
4096 2867.9 2867.9 2867.9
8192 2699.78 2699.78 2699.78
16384 2697.21 2697.21 2697.21
32768 2658.2 2658.2 2658.2
65536 2779.91 2779.91 2779.91
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#cc79a7' notitle, $s0 using 1:2 with linespoints pt 11 ps 0.7 lw 2 dashtype 1 lc rgb '#cc79a7' title 'mccreight', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s1 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'farach'
