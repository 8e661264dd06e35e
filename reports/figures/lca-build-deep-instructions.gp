set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-build-deep-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'lca-build on deep'
set xlabel 'input size n'
set ylabel 'instructions per node'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [3.413333e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [1.372167e+02:8.627427e+02]
set ytics ('100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02, '1000' 1.000000e+03)
$s0 << END
512 272.277 272.277 272.277
1024 243.501 243.501 243.501
2048 226.06 226.06 226.06
4096 216.928 216.928 216.928
8192 212.828 212.828 212.828
16384 208.891 208.891 208.891
32768 208.383 208.383 208.383
65536 205.825 205.825 205.825
END
$s1 << END
512 433.252 433.252 433.252
1024 433.685 433.685 433.685
2048 448.143 448.143 448.143
4096 470.007 470.007 470.007
8192 495.826 495.826 495.826
16384 521.754 521.754 521.754
32768 546.6 546.6 546.6
65536 575.162 575.162 575.162
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'euler-pm1', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s1 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'euler-sparse'
