set encoding utf8
set terminal svg size 600,422 dynamic noenhanced font 'sans-serif,15' background 'white'
set output 'lca-build-memory.svg'
set border 3 lc rgb '#666666'
set tics nomirror
set grid lc rgb '#cccccc'
set title 'Preparing for common ancestors on english, 12.9 million' . "\n" . ' nodes'
set xlabel 'peak bytes per item, input included'
set ylabel 'ns per node'
unset key
set logscale x
set xrange [9.253715e+00:4.611558e+02]
set xtics ('1' 1.000000e+00, '2' 2.000000e+00, '5' 5.000000e+00, '10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02, '500' 5.000000e+02)
set logscale y
set yrange [1.429377e+01:1.861409e+02]
set ytics ('10' 1.000000e+01, '20' 2.000000e+01, '50' 5.000000e+01, '100' 1.000000e+02, '200' 2.000000e+02)
set label 'euler-sparse' at 2.096163e+02, 1.225135e+02 left offset 0.9, 0 font ',13' front
set label 'preorder' at 2.035817e+01, 3.081554e+01 left offset 0.9, 0 font ',13' front
$s0 << END
209.6162878 122.513 120.933 124.094
END
$s1 << END
20.35817399 30.8155 21.4407 40.1904
END
plot $s0 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#e69f00' notitle, $s0 using 1:2 with points pt 5 ps 1 lw 2 dashtype 1 lc rgb '#e69f00' title 'euler-sparse', \
    $s1 using 1:2:3:4 with yerrorbars pt -1 lc rgb '#0072b2' notitle, $s1 using 1:2 with points pt 7 ps 1 lw 2 dashtype 1 lc rgb '#0072b2' title 'preorder'
