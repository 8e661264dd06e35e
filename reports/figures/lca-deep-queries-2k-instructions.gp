set encoding utf8
set terminal svg size 600,411 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-deep-queries-2k-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Common ancestor queries on a deep tree'
set xlabel 'input size n'
set ylabel 'instructions per query'
set key below height 1 Left reverse samplen 2 maxcols 2
set logscale x
set xrange [6.826667e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [8.230827e+01:1.857085e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
$s0 << END
1024 123.462 123.462 123.462
2048 123.647 123.647 123.647
4096 123.708 123.708 123.708
8192 123.718 123.718 123.718
16384 123.795 123.795 123.795
32768 123.803 123.803 123.803
65536 123.806 123.806 123.806
END
$g0 << END
1024 123.795 123.795 123.795
2048 123.795 123.795 123.795
4096 123.795 123.795 123.795
8192 123.795 123.795 123.795
16384 123.795 123.795 123.795
32768 123.795 123.795 123.795
65536 123.795 123.795 123.795
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#009e73' notitle, $s0 using 1:2 with linespoints pt 9 ps 0.7 lw 2 dashtype 1 lc rgb '#009e73' title 'euler-pm1, claimed O(1)', $g0 using 1:2 with lines lw 1.5 dashtype 3 lc rgb '#009e73' notitle
