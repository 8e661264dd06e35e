set encoding utf8
set terminal svg size 600,433 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lcp-unary-instructions.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'lcp on unary'
set xlabel 'input size n'
set ylabel 'instructions per symbol'
set key below height 1 Left reverse samplen 2 maxcols 3
set logscale x
set xrange [3.413333e+02:9.830400e+04]
set xtics ('1' 1.0000000000e+00, '4' 4.0000000000e+00, '16' 1.6000000000e+01, '64' 6.4000000000e+01, '256' 2.5600000000e+02, '1K' 1.0240000000e+03, '4K' 4.0960000000e+03, '16K' 1.6384000000e+04, '64K' 6.5536000000e+04)
set logscale y
set yrange [2.818172e+01:1.239472e+04]
set ytics ('10' 1.000000e+01, '100' 1.000000e+02, '1000' 1.000000e+03, '10000' 1.000000e+04)
$s0 << END
512 48.9785 48.9785 48.9785
1024 45.6572 45.6572 45.6572
2048 43.9253 43.9253 43.9253
4096 43.0757 43.0757 43.0757
8192 42.6492 42.6492 42.6492
16384 42.4337 42.4337 42.4337
32768 42.326 42.326 42.326
65536 42.2726 42.2726 42.2726
END
$s1 << END
512 75.7168 75.7168 75.7168
1024 63.4922 63.4922 63.4922
2048 57.7476 57.7476 57.7476
4096 54.7681 54.7681 54.7681
8192 53.3627 53.3627 53.3627
16384 52.6263 52.6263 52.6263
32768 52.2888 52.2888 52.2888
65536 52.0952 52.0952 52.0952
END
$s2 << END
512 331.623 331.623 331.623
1024 585.312 585.312 585.312
2048 1096.16 1096.16 1096.16
4096 2119.58 2119.58 2119.58
8192 4167.29 4167.29 4167.29
16384 8263.15 8263.15 8263.15
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with linespoints pt 5 ps 0.7 lw 2 dashtype 1 lc rgb '#e69f00' title 'kasai', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with linespoints pt 7 ps 0.7 lw 2 dashtype 1 lc rgb '#0072b2' title 'phi', \
    $s2 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#d55e00' notitle, $s2 using 1:2 with linespoints pt 13 ps 0.7 lw 2 dashtype 1 lc rgb '#d55e00' title 'naive'
